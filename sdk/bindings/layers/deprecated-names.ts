const BY_GET_INFO = "replaced by love.filesystem.getInfo";

/** What LÖVE 11 warns of, and its advice. */
export const DEPRECATED: Readonly<Record<string, string>> = {
  "love.audio.getSourceCount": "renamed to love.audio.getActiveSourceCount",
  "love.filesystem.exists": BY_GET_INFO,
  "love.filesystem.getLastModified": BY_GET_INFO,
  "love.filesystem.getSize": BY_GET_INFO,
  "love.filesystem.isDirectory": BY_GET_INFO,
  "love.filesystem.isFile": BY_GET_INFO,
  "love.filesystem.isSymlink": BY_GET_INFO,
  "love.math.compress": "replaced by love.data.compress",
  "love.math.decompress": "replaced by love.data.decompress",
  "Body:getContactList": "renamed to Body:getContacts",
  "Body:getFixtureList": "renamed to Body:getFixtures",
  "Body:getJointList": "renamed to Body:getJoints",
  "Decoder:getChannels": "renamed to Decoder:getChannelCount",
  "ParticleSystem:getAreaSpread": "replaced by ParticleSystem:getEmissionArea",
  "ParticleSystem:setAreaSpread": "replaced by ParticleSystem:setEmissionArea",
  "PrismaticJoint:hasLimitsEnabled": "renamed to PrismaticJoint:areLimitsEnabled",
  "RevoluteJoint:hasLimitsEnabled": "renamed to RevoluteJoint:areLimitsEnabled",
  "SoundData:getChannels": "renamed to SoundData:getChannelCount",
  "Source:getChannels": "renamed to Source:getChannelCount",
  "World:getBodyList": "renamed to World:getBodies",
  "World:getContactList": "renamed to World:getContacts",
  "World:getJointList": "renamed to World:getJoints",
};
